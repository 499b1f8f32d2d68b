"""What the commands' fork server imports once, for all of them."""

import gc

import pytest  # noqa: F401  Each fork imports the main module, which is pytest's.

import support.forked_command  # noqa: F401
import tillhouse.app  # noqa: F401
from support.passwords import use_cheap_hash
from tillhouse.cli.main import COMMANDS, command_tree

command_tree(COMMANDS)
use_cheap_hash()
gc.freeze()
