schema: ../../graphql/shop.graphql
documents: src/*.graphql
generates:
  src/generated.ts:
    plugins: [typescript, typescript-operations, typed-document-node]
    config:
      useTypeImports: true
      nonOptionalTypename: true
      enumsAsTypes: true
      strictScalars: true
      scalars: { Decimal: string, DateTime: string, JSON: unknown }
