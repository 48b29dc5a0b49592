import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { Disclosure } from "../../../lists/disclosure";
import { words } from "../../../wording";
import { type AuditRow, AuditSentence, nameInWords } from "./audit-sentence";
import { PartyName } from "../../../people/party-name";

const { audit } = words;

/** A row in words, with what is stored behind a disclosure. */
export function AuditEvent({ row, isOpen }: { row: AuditRow; isOpen?: boolean }): ReactNode {
  const { actor, target, mentions, ...stored } = row;
  const { reason } = row.context;
  return (
    <div>
      <p>
        <AuditSentence row={row} />
      </p>
      {typeof reason === "string" && <p className="text-[0.8125rem]/5 text-muted">{audit.reason(reason)}</p>}
      <Disclosure label={audit.details(row.action, row.id)} isOpen={isOpen}>
        <pre className="rounded-xl bg-sunken px-4 py-3 text-xs/5 whitespace-pre-wrap">
          {JSON.stringify(stored, null, 2)}
        </pre>
        {Object.entries(mentions).map(([key, party]) => (
          <p key={key} className="mt-2">
            <span className="me-2 text-muted">{nameInWords(key)}</span>
            <PartyName party={party} />
          </p>
        ))}
        <p className="mt-2 flex flex-wrap gap-x-5">
          {row.actorId && (
            <Link to="/audit" search={{ actorId: row.actorId }} className="link">
              {audit.sameActor}
            </Link>
          )}
          {row.targetId && (
            <Link to="/audit" search={{ targetId: row.targetId }} className="link">
              {audit.sameTarget}
            </Link>
          )}
        </p>
      </Disclosure>
    </div>
  );
}
