import {
  Badge,
  Button,
  buttonClass,
  Card,
  CopyButton,
  FailureNotice,
  Item,
  ItemList,
  QueryView,
} from "@keyfold/ui";
import { useMutation, useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { Check, KeyRound, type LucideIcon, Mail, Network, Palette, Plug, UserPlus } from "lucide-react";
import type { ReactNode } from "react";
import { QuickAction } from "../../../actions/quick-action";
import { api, type Outputs, queryClient, trpc } from "../../../api";
import { Disclosure } from "../../../lists/disclosure";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import { appSnippets, brandSnippet, draftSnippet, mailSnippet } from "./snippets";

type Steps = Outputs["operator"]["setup"]["get"]["steps"];

const { setup: say } = words;
const icons: Record<keyof Steps, LucideIcon> = {
  email: Mail,
  app: Plug,
  brand: Palette,
  tables: Network,
  passkey: KeyRound,
  operator: UserPlus,
};

function useChecklist(enabled: boolean) {
  return useQuery(
    trpc.operator.setup.get.queryOptions(undefined, {
      enabled,
      refetchInterval: ({ state }) => state.data?.steps.email.lastTest?.status === "queued" && 1500,
    }),
  );
}

function Snippets({ files }: { files: Record<string, string> }): ReactNode {
  return (
    <Disclosure label={say.showHow}>
      {Object.entries(files).map(([name, code]) => (
        <div key={name} className="relative mt-2 rounded-xl bg-sunken px-4 pt-1 pb-3 text-ink">
          <div className="flex items-center justify-between gap-2 font-medium">
            {name}
            <CopyButton value={code} what={name} />
          </div>
          <pre className="text-xs/5 wrap-anywhere whitespace-pre-wrap">{code}</pre>
        </div>
      ))}
    </Disclosure>
  );
}

interface StepProps {
  name: keyof Steps;
  done: boolean;
  actions: ReactNode;
  /** What Keyfold found. */
  finding?: string;
  snippets?: Record<string, string>;
  children?: ReactNode;
}

function Step({ name, done, actions, finding, snippets, children }: StepProps): ReactNode {
  const tone = done ? "success" : "neutral";
  return (
    <Item
      icon={done ? Check : icons[name]}
      tone={tone}
      title={say[name].title}
      actions={actions}
      badges={<Badge tone={tone}>{done ? say.done : say.toDo}</Badge>}
    >
      {!done && <p>{say[name].advice}</p>}
      <p aria-live="polite" className="wrap-anywhere text-ink">
        {finding}
      </p>
      {children}
      {!done && snippets && <Snippets files={snippets} />}
    </Item>
  );
}

function GoTo({ to, tab, children }: { to: string; tab?: string; children: string }): ReactNode {
  return (
    <Link to={to} search={{ tab }} className={buttonClass({ size: "small" })}>
      {children}
    </Link>
  );
}

function describeTest({ inboxUrl, lastTest }: Steps["email"]): string | undefined {
  if (!lastTest) return inboxUrl ? say.email.local : undefined;
  const { to, status, error } = lastTest;
  if (status === "sent") return inboxUrl ? say.email.sentLocally : say.email.sent(to);
  return error ? say.email.failed(error) : say.email.sending;
}

function EmailStep({ step }: { step: Steps["email"] }): ReactNode {
  const send = useMutation({
    mutationFn: () => api.operator.mail.sendTest.mutate(),
    onSuccess: () => queryClient.invalidateQueries(trpc.operator.setup.get.queryFilter()),
  });
  const actions = (
    <>
      <Button size="small" isPending={send.isPending} onPress={() => send.mutate()}>
        {say.email.send}
      </Button>
      {step.inboxUrl && (
        <a href={step.inboxUrl} target="_blank" rel="noreferrer" className={buttonClass({ size: "small" })}>
          {say.email.openInbox}
        </a>
      )}
    </>
  );
  const snippets = step.inboxUrl ? mailSnippet : undefined;
  return (
    <Step name="email" done={step.done} actions={actions} finding={describeTest(step)} snippets={snippets}>
      <FailureNotice error={send.error} />
    </Step>
  );
}

function Checklist({ steps, actions }: { steps: Steps; actions?: ReactNode }): ReactNode {
  const { email, app, brand, tables, passkey, operator } = steps;
  const all = Object.values(steps);
  return (
    <Card
      title={say.title}
      description={say.progress(all.filter(({ done }) => done).length, all.length)}
      actions={actions}
    >
      <ItemList label={say.title}>
        <EmailStep step={email} />
        <Step
          name="app"
          done={app.done}
          finding={app.done ? say.app.found(app) : undefined}
          snippets={appSnippets(app.url)}
          actions={
            <GoTo to="/settings" tab="clients">
              {say.app.link}
            </GoTo>
          }
        />
        <Step
          name="brand"
          done={brand.done}
          snippets={brandSnippet}
          actions={
            <GoTo to="/settings" tab="emails">
              {say.brand.link}
            </GoTo>
          }
        />
        <Step
          name="tables"
          done={tables.done}
          finding={say.tables.found(tables)}
          snippets={draftSnippet}
          actions={<GoTo to="/data-map">{say.tables.link}</GoTo>}
        />
        <Step
          name="passkey"
          done={passkey.done}
          actions={
            <GoTo to="/settings" tab="passkeys">
              {say.passkey.link}
            </GoTo>
          }
        />
        <Step
          name="operator"
          done={operator.done}
          finding={!operator.done && operator.invited > 0 ? say.operator.waiting : undefined}
          actions={<GoTo to="/team">{say.operator.link}</GoTo>}
        />
      </ItemList>
    </Card>
  );
}

export function SetupTab(): ReactNode {
  return (
    <QueryView query={useChecklist(true)} bringsCards>
      {({ steps }) => <Checklist steps={steps} />}
    </QueryView>
  );
}

/** On the overview, until every step is done or a superadmin hides it. Then `otherwise` takes its place. */
export function UnfinishedSetup({ otherwise }: { otherwise: ReactNode }): ReactNode {
  const { data, isLoading } = useChecklist(useCan()("team:manage"));
  if (isLoading) return null;
  if (!data || data.hidden || Object.values(data.steps).every(({ done }) => done)) return otherwise;
  const hide = <QuickAction {...say.hide} run={() => api.operator.setup.hide.mutate()} />;
  return <Checklist steps={data.steps} actions={hide} />;
}
