import { expect, onTestFinished, test } from "vitest";
import { wordsIn } from "../../../base/languages/words";
import { minuteMs, refusal, useWorld } from "../../../testing";
import { hostApp } from "../../../testing/integration";
import { exportOf } from "../../../testing/privacy";
import { acceptInvitation } from "../../../testing/support";

const world = useWorld();

function browserIn(languages: string) {
  const browser = world.browser();
  browser.headers["accept-language"] = languages;
  return browser;
}

const lastMail = async (email: string) => (await world.mailTo(email)).at(-1);

async function recoverIn(languages: string, email: string) {
  const browser = browserIn(languages);
  await browser.api.auth.recovery.start.mutate({ email });
  const { subject } = await lastMail(email);
  await browser.recover(await world.tokenFor(email));
  await browser.signIn();
  return { subject, ...(await browser.api.gdpr.language.query()) };
}

test("sign-up gives an account its language, which nobody's recovery replaces", async () => {
  const email = world.newAddress();
  await browserIn("de-AT,en;q=0.5").signUp(email);
  const { text, html } = await lastMail(email);
  expect(text).toMatch(/ist \d+ (Minuten|Stunden) lang gültig/);
  expect(html).toContain('<html lang="de">');

  const person = await world.customer();
  expect(await person.api.gdpr.language.query()).toEqual({ language: null });
  const french = { subject: "Récupérez votre compte Keyfold", language: "fr" };
  expect(await recoverIn("fr", person.email)).toEqual(french);
  expect(await recoverIn("es", person.email)).toEqual(french);
});

test("an invitation ignores the operator's language, and the account takes the invitee's", async () => {
  const [support, email, invitee] = [await world.operator("support"), world.newAddress(), browserIn("es-MX")];
  support.headers["accept-language"] = "de";
  await support.api.operator.invitations.create.mutate({ email });
  expect((await lastMail(email)).subject).toBe("You are invited to Keyfold");
  await acceptInvitation(invitee, { token: await world.tokenFor(email) });
  await invitee.signIn();
  expect(await invitee.api.gdpr.language.query()).toEqual({ language: "es" });
  expect((await invitee.api.auth.credentials.list.query())[0].label).toMatch(/^Llave de /);
  expect((await invitee.api.gdpr.retention.query()).recipients).toEqual(wordsIn("es").recipients);
});

test("only the profile changes the language, and the export's page follows it", async () => {
  const person = await world.customer();
  await person.api.gdpr.profile.mutate({ language: "de" });
  expect(await refusal(person.api.gdpr.profile.mutate({ language: "xx" }))).toMatchObject({
    field: "language",
  });
  person.headers["accept-language"] = "fr";
  await person.signIn();

  const files = await exportOf(world, person);
  expect((await lastMail(person.email)).subject).toBe("Ihre Daten bei Keyfold stehen zum Download bereit");
  expect(files["README.txt"]).toContain("* Profil: profile.json und profile.csv, 1 Zeile\r\n");
  const paths = Object.keys(files).flatMap((name) => /(.+)\.json$/.exec(name)?.[1] ?? []);
  expect(Object.keys(wordsIn("de").files).sort()).toEqual(paths.sort());
});

test("a first mail is in the language that it was given, which a resend and a ghost reset keep, or else the default", async () => {
  const { config } = world.services;
  config.defaultLanguage = "es";
  onTestFinished(() => void (config.defaultLanguage = "en"));
  const { users } = (await hostApp(world)).api.service;
  const [invited, listed, made, unknown] = Array.from({ length: 4 }, () => world.newAddress());
  const subjects = async (email: string) => (await world.mailTo(email)).map(({ subject }) => subject);

  await users.create.mutate({ email: made, displayName: "Zoé", language: "fr", sendLink: true });
  await users.create.mutate({ email: unknown, displayName: "Ana", sendLink: true });
  expect(await subjects(made)).toEqual(["Votre compte Keyfold est prêt"]);
  expect(await subjects(unknown)).toEqual(["Tu cuenta de Keyfold está lista"]);

  await world.advance(6 * minuteMs);
  const { invitations, ghost } = (await world.operator()).api.operator;
  const { id } = await invitations.create.mutate({ email: invited, language: "de" });
  await subjects(invited);
  await invitations.resend.mutate({ id });
  expect(await subjects(invited)).toEqual(["Ihre Einladung zu Keyfold", "Ihre Einladung zu Keyfold"]);

  const people = [
    { email: listed, language: "en" },
    { email: world.newAddress(), language: "xx" },
  ];
  const { results } = await invitations.createMany.mutate({ people });
  expect(results).toMatchObject([{ outcome: "invited" }, { problem: expect.stringMatching(/^language: /) }]);
  expect(await subjects(listed)).toEqual(["You are invited to Keyfold"]);

  await ghost.reset.mutate({ email: made });
  expect((await lastMail(made)).subject).toBe("Votre invitation à rejoindre Keyfold");
});
