export { expect } from "@playwright/test";
export { signInCustomer } from "./accounts";
export { Device } from "./device";
export { test } from "./fixtures";
export { type Account, assert, newAddress } from "./person";
export { checkScreen, expectAccessible, expectToFitPhone, snap } from "./screens";
