import { PRODUCTS } from "../../detection/products.js";
import type { Product, Resolvers } from "../generated/types.js";

// A test holds the schema's enum to the registry.
export const productResolvers: Resolvers = {
  Query: {
    products: () => [...PRODUCTS],
  },
  ProductInfo: {
    product: ({ name }) => name as Product,
    levels: ({ levels }) => [...levels],
  },
  MissingProduct: {
    product: ({ product }) => product.name as Product,
  },
};
