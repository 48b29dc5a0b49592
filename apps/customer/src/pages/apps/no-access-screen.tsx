import { AuthScreen, isolate } from "@keyfold/ui";
import { Lock } from "lucide-react";
import type { ReactNode } from "react";
import { useAppInfo } from "../../app-info";
import { useMessages } from "../../messages/catalogue";
import type { AppRequest } from "./request-details";
import { SignedInAs } from "./signed-in-as";

/** For someone who is in none of the app's groups. */
export function NoAccessScreen({
  request,
  children,
}: {
  request: Pick<AppRequest, "name" | "contacts">;
  children?: ReactNode;
}): ReactNode {
  const { noAccess: words, problem } = useMessages().apps;
  const { name } = useAppInfo();
  const footer = (
    <>
      {problem.code} <code>access_denied</code>
    </>
  );
  return (
    <AuthScreen
      icon={Lock}
      tone="warning"
      title={words.title}
      description={words.description(isolate(request.name))}
      footer={footer}
    >
      <SignedInAs />
      {request.contacts.length === 0 ? (
        <p>{words.askAnyone(isolate(name))}</p>
      ) : (
        <div>
          <h2 className="font-medium">{words.ask}</h2>
          <ul className="mt-1 wrap-anywhere">
            {request.contacts.map((contact) => (
              <li key={contact}>
                <bdi>{contact}</bdi>
              </li>
            ))}
          </ul>
        </div>
      )}
      {children}
    </AuthScreen>
  );
}
