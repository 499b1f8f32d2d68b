"""The parts of the API that anyone uses: products, quotes and orders."""
