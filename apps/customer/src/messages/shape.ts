import type { rest } from "./en";
import type { core } from "./en/core";

/** English sets the shape, so a translation that lacks a message fails the type check. */
export type Core = typeof core;
export type Rest = typeof rest;
export type Catalogue = Core & Rest;
