import {
  Button,
  Card,
  CardBody,
  EmptyState,
  Facts,
  FailureNotice,
  formatDateTime,
  isolate,
  Item,
  ItemList,
  Page,
  QueryView,
} from "@keyfold/ui";
import { useInfiniteQuery } from "@tanstack/react-query";
import {
  Download,
  Fingerprint,
  GitMerge,
  Headset,
  History,
  LogIn,
  LogOut,
  type LucideIcon,
  Mail,
  ShieldAlert,
  UserRound,
} from "lucide-react";
import type { ReactNode } from "react";
import { type Outputs, trpc } from "../../api";
import { useMessages } from "../../messages/catalogue";

type Event = Outputs["gdpr"]["activity"]["items"][number];

const worrying = /refused|locked_out|clone|failed|credentials_reset/;

/** The first that matches. */
const icons: [RegExp, LucideIcon][] = [
  [worrying, ShieldAlert],
  [/^session\.(logout|revoke)/, LogOut],
  [/^passkey\.|step_up/, Fingerprint],
  [/^session\.|^oidc\.authorized/, LogIn],
  [/^export\./, Download],
  [/^merge\./, GitMerge],
  [/mail/, Mail],
];

function EventRow({ action, at, by, device, app }: Event): ReactNode {
  const { activity: words, devices, locale } = useMessages();
  const sentences: Partial<Record<string, string>> = words.events;
  const icon =
    icons.find(([pattern]) => pattern.test(action))?.[1] ?? (by === "support" ? Headset : UserRound);
  const signIn = action === "oidc.authorized" && app !== null && words.signedInTo(isolate(app));
  return (
    <Item
      icon={icon}
      tone={worrying.test(action) ? "warning" : "neutral"}
      title={signIn || (sentences[action] ?? words.other)}
    >
      <Facts>
        <time dateTime={at}>{formatDateTime(at, locale)}</time>
        {device?.browser && device.os && devices.name(device.browser, device.os)}
        {!signIn && app && isolate(app)}
        {words.by[by]}
      </Facts>
    </Item>
  );
}

export default function ActivityPage(): ReactNode {
  const { activity: words } = useMessages();
  const history = useInfiniteQuery(
    trpc.gdpr.activity.infiniteQueryOptions(
      { limit: 20 },
      { getNextPageParam: ({ nextCursor }) => nextCursor, staleTime: 0 },
    ),
  );
  return (
    <Page title={words.title} description={words.description}>
      <Card>
        <QueryView query={history}>
          {({ pages }) =>
            pages[0]?.items.length === 0 ? (
              <EmptyState icon={History} title={words.none} />
            ) : (
              <ItemList label={words.title}>
                {pages
                  .flatMap(({ items }) => items)
                  .map((event) => (
                    <EventRow key={event.id} {...event} />
                  ))}
              </ItemList>
            )
          }
        </QueryView>
        {history.hasNextPage && (
          <CardBody>
            <FailureNotice error={history.error} />
            <Button isPending={history.isFetchingNextPage} onPress={() => history.fetchNextPage()}>
              {words.more}
            </Button>
          </CardBody>
        )}
      </Card>
    </Page>
  );
}
