import {
  Badge,
  BrandMark,
  Card,
  Dialog,
  EmptyState,
  IconButton,
  Page,
  SkipLink,
  StepUpPrompt,
  UserMenu,
} from "@keyfold/ui";
import { Link, Outlet, useMatches } from "@tanstack/react-router";
import { Lock, Menu } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api } from "../api";
import { useCan, useOperator } from "../session";
import { words } from "../wording";
import { CustomerFinder } from "./customer-finder";
import { SidebarLinks } from "./sidebar-links";

const { auth } = api.operator;
const stepUp = { begin: () => auth.stepUpOptions.mutate(), finish: auth.stepUp.mutate };

export function Shell(): ReactNode {
  const operator = useOperator();
  const can = useCan();
  const requires = useMatches({ select: (matches) => matches.at(-1)?.staticData.requires });
  return (
    <div className="xl:ps-64 print:ps-0">
      <SkipLink />
      <aside className="fixed inset-y-0 start-0 flex w-64 flex-col border-e bg-surface max-xl:hidden print:hidden">
        <div className="flex h-16 shrink-0 items-center gap-2.5 px-5">
          <Link to="/" className="min-w-0 rounded-lg">
            <BrandMark />
          </Link>
          <Badge>{words.shell.console}</Badge>
        </div>
        <div className="overflow-y-auto px-3 pt-3 pb-6">
          <SidebarLinks />
        </div>
      </aside>
      <header className="sticky top-0 z-30 border-b bg-canvas print:hidden">
        <div className="mx-auto flex h-16 max-w-6xl items-center gap-3 px-4 sm:px-8">
          <Drawer />
          <div className="min-w-0 flex-1">{can("customers:read") && <CustomerFinder />}</div>
          <UserMenu
            label={words.shell.userMenu}
            user={operator}
            badge={<Badge tone="accent">{words.roles[operator.role]}</Badge>}
            signOutLabel={words.shell.signOut}
            signOut={() => auth.logout.mutate()}
          />
        </div>
      </header>
      <main
        id="content"
        tabIndex={-1}
        className="mx-auto max-w-6xl px-4 pt-6 pb-16 outline-none **:scroll-mt-20 sm:px-8 sm:pt-8 print:p-0"
      >
        {!requires || can(requires) ? <Outlet /> : <NoAccess role={words.roles[operator.role]} />}
      </main>
      <StepUpPrompt ceremony={stepUp} />
    </div>
  );
}

function Drawer(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <div className="flex xl:hidden">
      <IconButton
        icon={Menu}
        label={words.shell.openMenu}
        className="size-10!"
        onPress={() => setOpen(true)}
      />
      {isOpen && (
        <Dialog title={words.shell.console} placement="side" onClose={close}>
          <SidebarLinks onNavigate={close} />
        </Dialog>
      )}
    </div>
  );
}

function NoAccess({ role }: { role: string }): ReactNode {
  const { noAccess } = words.shell;
  return (
    <Page title={noAccess.title}>
      <Card>
        <EmptyState icon={Lock} title={noAccess.cause(role)}>
          {noAccess.remedy}
        </EmptyState>
      </Card>
    </Page>
  );
}
