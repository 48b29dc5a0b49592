interface Page {
  items: unknown[];
  nextCursor: string | null;
}

/** For a short list that is shown whole. */
export async function readAllPages<Reply extends Page>(
  read: (input: { cursor: string | null; limit: number }) => Promise<Reply>,
): Promise<Reply> {
  const readFrom = (cursor: string | null): Promise<Reply> => read({ cursor, limit: 200 });
  let all = await readFrom(null);
  while (all.nextCursor) {
    const page = await readFrom(all.nextCursor);
    all = { ...page, items: [...all.items, ...page.items] };
  }
  return all;
}
