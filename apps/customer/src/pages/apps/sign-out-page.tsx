import { AuthScreen, Button, buttonClass, FailureNotice, isolate } from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import { LogOut } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../../api";
import { useAppInfo } from "../../app-info";
import { useMessages } from "../../messages/catalogue";
import { SignedInAs } from "./signed-in-as";
import { useErrand } from "./use-errand";

/** For a request to sign out that any site could have made. */
export default function SignOutPage(): ReactNode {
  const { signOut: words } = useMessages().apps;
  const { mutate, isPending, error } = useErrand(() => api.auth.logout.mutate());
  return (
    <AuthScreen title={words.title} description={words.description(isolate(useAppInfo().name))}>
      <SignedInAs />
      <FailureNotice error={error} />
      <div className="flex flex-col gap-3">
        <Button variant="primary" size="wide" icon={LogOut} isPending={isPending} onPress={() => mutate()}>
          {words.action}
        </Button>
        <Link to="/account" className={buttonClass({ size: "wide" })}>
          {words.stay}
        </Link>
      </div>
    </AuthScreen>
  );
}
