import { Card, CardBody, QueryView, Select } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { trpc } from "../../api";
import { optionsOf } from "../../forms/options-of";
import { Disclosure } from "../../lists/disclosure";
import { keepRows, useList } from "../../lists/use-list";
import { words } from "../../wording";
import { nameInWords } from "../oversight/audit/audit-sentence";

const { previews: say } = words.mail;
const languages = ["en", "de", "fr", "es"] as const;

function EmailFrame({ query, title }: { query: Record<string, string>; title: string }): ReactNode {
  const [height, setHeight] = useState<number>();
  const [content, setContent] = useState<HTMLElement>();
  useEffect(() => {
    if (!content) return;
    const observer = new ResizeObserver(() => requestAnimationFrame(() => setHeight(content.offsetHeight)));
    observer.observe(content);
    return () => observer.disconnect();
  }, [content]);
  return (
    <iframe
      src={`/api/admin/mail/preview?${new URLSearchParams(query)}`}
      title={title}
      height={height}
      className="block w-full"
      onLoad={({ currentTarget }) => setContent(currentTarget.contentDocument?.documentElement)}
    />
  );
}

export function EmailsTab(): ReactNode {
  const { filters, filter } = useList({ kind: "text", language: languages });
  const { kind = "verify_email", language = "en" } = filters;
  const query = useQuery(trpc.operator.mail.previews.queryOptions({ language }, keepRows));
  return (
    <Card title={say.title} description={say.description}>
      <QueryView query={query}>
        {({ items }) => {
          const shown = items.find((item) => item.kind === kind) ?? items[0];
          const options = items
            .map((item) => ({
              value: item.kind,
              label: say.option(nameInWords(item.kind), item.forCustomers),
            }))
            .sort((one, other) => one.label.localeCompare(other.label));
          return (
            shown && (
              <>
                <CardBody>
                  <div className="grid grid-cols-1 items-start gap-3 sm:grid-cols-[2fr_1fr]">
                    <Select
                      label={say.email}
                      options={options}
                      value={shown.kind}
                      onChange={filter("kind").onChange}
                    />
                    <Select
                      label={say.language}
                      description={shown.forCustomers ? undefined : say.englishOnly}
                      options={optionsOf(say.languages)}
                      isDisabled={!shown.forCustomers}
                      value={shown.forCustomers ? language : "en"}
                      onChange={filter("language").onChange}
                    />
                  </div>
                  <p className="wrap-anywhere">
                    <span className="text-muted">{say.subject}</span> {shown.subject}
                  </p>
                </CardBody>
                <EmailFrame
                  key={shown.kind + language}
                  query={{ kind: shown.kind, language }}
                  title={say.frame}
                />
                <CardBody>
                  <Disclosure label={say.plainText}>
                    <p className="mt-2 wrap-anywhere whitespace-pre-wrap">{shown.text}</p>
                  </Disclosure>
                </CardBody>
              </>
            )
          );
        }}
      </QueryView>
    </Card>
  );
}
