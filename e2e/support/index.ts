export { expect } from "@playwright/test";
export { signInCustomer } from "./accounts";
export { Device } from "./device";
export { test } from "./fixtures";
export type { Keyfold } from "./keyfold";
export { type Account, assert, attest, newAddress, type Person } from "./person";
export { checkScreen, expectAccessible, expectToFitPhone, snap } from "./screens";
