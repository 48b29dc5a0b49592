import { operators } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { emailAddress } from "../../../base/schemas/email";
import { parseInput } from "../../../base/schemas/inputs";
import type { Services } from "../../../base/services";
import { linkFor } from "../../../identity/tokens/token-secret";
import { invalidToken } from "../../../identity/tokens/token-store";
import type { EnrollmentLink } from "../operators/bootstrap-operator";
import { type Changed, disable, type Disabled, enable, setRole } from "./change-standing";
import { inviteInput, type OperatorInput, operatorInput } from "./inputs";
import { invite, type Invited, reinvite } from "./invite-operator";
import { type Member, readTeam } from "./list-team";

/** What was typed on the command line, still unchecked. */
export interface TeamArguments {
  email: string;
  role?: string;
  name?: string;
  reason?: string;
}

async function findOperator({ db }: Services, typed: TeamArguments): Promise<OperatorInput> {
  const email = parseInput("email", emailAddress, typed.email);
  const reason = parseInput("reason", operatorInput.shape.reason, typed.reason);
  const [operator] = await db.select().from(operators).where(eq(operators.email, email));
  if (!operator) throw new KeyfoldError("not_found", { message: "No operator has this address." });
  return { operatorId: operator.id, reason };
}

/** Whoever runs commands holds the server's secret anyway, and may be there because mail is down. */
function withLink(services: Services, { token, ...rest }: Invited): EnrollmentLink & Changed {
  const url = linkFor(services, token);
  if (!url) throw invalidToken("secret retired");
  return { ...rest, email: token.sentTo, url, expiresAt: token.expiresAt.toISOString() };
}

const roleOf = (typed: TeamArguments) => parseInput("role", inviteInput.shape.role, typed.role);

export const teamCommands = {
  async list(services: Services): Promise<Member[]> {
    const members: Member[] = [];
    let cursor: string | null = null;
    do {
      const page: Awaited<ReturnType<typeof readTeam>> = await readTeam(services, { cursor, limit: 200 });
      members.push(...page.items);
      cursor = page.nextCursor;
    } while (cursor);
    return members;
  },
  async invite(services: Services, typed: TeamArguments): Promise<EnrollmentLink & Changed> {
    const email = parseInput("email", emailAddress, typed.email);
    const displayName = parseInput("name", inviteInput.shape.displayName, typed.name);
    return withLink(services, await invite(services, { email, role: roleOf(typed), displayName }));
  },
  async reinvite(services: Services, typed: TeamArguments): Promise<EnrollmentLink & Changed> {
    return withLink(services, await reinvite(services, await findOperator(services, typed)));
  },
  async setRole(services: Services, typed: TeamArguments): Promise<Changed> {
    return setRole(services, { role: roleOf(typed), ...(await findOperator(services, typed)) });
  },
  async disable(services: Services, typed: TeamArguments): Promise<Disabled> {
    return disable(services, await findOperator(services, typed));
  },
  async enable(services: Services, typed: TeamArguments): Promise<Changed> {
    return enable(services, await findOperator(services, typed));
  },
};
