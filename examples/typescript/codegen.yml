schema: ../../graphql/schema.graphql
documents: src/*.graphql
generates:
  src/generated.ts:
    plugins: [typescript, typescript-operations, typed-document-node]
    config:
      useTypeImports: true
      strictScalars: true
      scalars: { Decimal: string, Date: string, DateTime: string, JSON: unknown }
