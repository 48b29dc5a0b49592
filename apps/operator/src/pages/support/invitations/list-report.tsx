import { type ReactNode, useEffect, useRef } from "react";
import { words } from "../../../wording";
import { invitedOf, type JudgedPerson } from "./send-list";

const { bulk: say } = words.invitations;

function Rows({ title, people, most }: { title: string; people: JudgedPerson[]; most: number }): ReactNode {
  return (
    <div>
      <h3 className="font-medium">{title}</h3>
      {people.length > 0 && (
        <ul
          tabIndex={0}
          aria-label={title}
          className="mt-1.5 max-h-44 divide-y overflow-y-auto rounded-xl border px-3 text-[0.8125rem]/5"
        >
          {people.slice(0, most).map(({ line, email, name, outcome, problem }, at) => (
            <li key={at} className="py-2 wrap-anywhere">
              <p className="line-clamp-2">
                <bdi className="me-2 font-medium">{email}</bdi> <bdi className="text-muted">{name}</bdi>
              </p>
              {outcome !== "invited" && (
                <p className="text-warning">
                  {say.line(line)} · {problem ?? say.skipped[outcome]}
                </p>
              )}
            </li>
          ))}
          {people.length > most && <li className="py-2 text-muted">{say.andMore(people.length - most)}</li>}
        </ul>
      )}
    </div>
  );
}

/** Each row that gets no invitation, with its line and the cause. */
export function LeftOut({ judged }: { judged: JudgedPerson[] }): ReactNode {
  const people = judged.filter(({ outcome }) => outcome !== "invited");
  return people.length > 0 && <Rows title={say.leftOut(people.length)} people={people} most={Infinity} />;
}

/** It takes the focus, so that a second Enter cannot send a list that nobody has seen. */
export function ListReport({ judged }: { judged: JudgedPerson[] }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => element.current?.focus(), []);
  const invitees = invitedOf(judged);
  return (
    <div ref={element} tabIndex={-1} className="flex flex-col gap-5 outline-none">
      <Rows title={say.toInvite(invitees.length)} people={invitees} most={100} />
      <LeftOut judged={judged} />
    </div>
  );
}
