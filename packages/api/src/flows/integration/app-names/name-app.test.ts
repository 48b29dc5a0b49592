import { expect, it } from "vitest";
import { useWorld } from "../../../testing";
import { nextOf, useProvider } from "../../../testing/oidc";
import { quickCustomer } from "../../../testing/sign-in";

const [home, wiki, blog] = ["https://acme.example", "https://wiki.example", "https://blog.example"];
const world = useWorld({
  config: {
    appName: "Acme",
    appUrl: `${home}/start`,
    appNames: { [wiki]: "Wiki" },
    forwardAuth: { origins: [home, wiki, blog] },
  },
});
const provider = useProvider(world);
const nameOf = (next: string) => world.browser().api.app.destination.mutate({ next });

it.each([
  [`${home}/page`, { name: "Acme", url: `${home}/start` }],
  [`${wiki}/page`, { name: "Wiki", url: wiki }],
  [blog, { name: "blog.example", url: blog }],
  ["https://stranger.example", null],
  ["javascript:alert(1)", null],
])("names the app at %s only if the config knows it", async (returnTo, app) => {
  expect(await nameOf(`/api/auth/forward/start?${new URLSearchParams({ returnTo }).toString()}`)).toEqual(
    app,
  );
});

it("names a client at sign-in, in the activity and on the way back, but not for an altered ticket", async () => {
  const app = await provider.register({ name: "Photos" });
  const photos = { name: "Photos", url: "https://app.example" };
  const next = nextOf(await provider.visit(world.browser(), (await app.begin()).url));
  expect(await nameOf(next)).toEqual(photos);
  expect(await nameOf(next.slice(0, -4))).toBeNull();

  const ada = await quickCustomer(world);
  const { wayBack } = ada.api.app;
  expect(await wayBack.query({ referrer: "https://app.exam" })).toMatchObject({ name: "Acme" });
  expect(await wayBack.query({ referrer: photos.url, lastApp: wiki })).toEqual(photos);
  await app.signIn(ada);
  expect(await wayBack.query()).toEqual(photos);
  expect(await wayBack.query({ referrer: "https://mail.example", lastApp: wiki })).toMatchObject({
    name: "Wiki",
  });
  expect((await ada.api.gdpr.activity.query()).items[0]).toMatchObject({
    action: "oidc.authorized",
    app: "Photos",
  });
});
