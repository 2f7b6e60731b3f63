schema: schema/*.graphql
generates:
  src/api/generated/types.ts:
    plugins: [typescript, typescript-resolvers]
    config:
      useTypeImports: true
      enumsAsTypes: true
      useIndexSignature: true
      avoidOptionals: { defaultValue: true }
      strictScalars: true
      scalars: { Date: string, DateTime: Date }
      contextType: ../context.js#Context
      mapperTypeSuffix: Model
      mappers:
        Archive: ../../pipeline/archive.js#Archive
        ProductInfo: ../../detection/product.js#Product
        MissingProduct: ../../pipeline/reading/availability.js#MissingProduct
        SourceFile: ../../archive/files.js#SourceFile
        District: ../../archive/districts.js#District
        Layer: ../../pipeline/reading/layer.js#Layer
        Png: ../../pipeline/reading/draw.js#PngRequest
        Frame: ../models.js#Frame
        Day: ../models.js#Day
        DistrictDay: ../models.js#DistrictDay
        Provenance: ../models.js#Provenance
