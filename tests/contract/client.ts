// Type-checked by .ci/contract against the types that openapi-typescript makes from the document.
import createClient from "openapi-fetch";
import type { components, paths } from "./trackwear.js";

type Schemas = components["schemas"];

const api = createClient<paths>({ baseUrl: "http://127.0.0.1:8000" });

function answer<T>({ data, error }: { data?: T; error?: Schemas["Problem"] }): T {
  if (data === undefined) throw new Error(`${error?.code}: ${error?.remedy}`);
  return data;
}

export async function plan(section: string, csv: string): Promise<[string | null, number | null]> {
  const thresholds = { NL: 0.9, NT: 0.75 };
  answer(await api.PUT("/sections/{id}", { params: { path: { id: section } }, body: { thresholds } }));
  answer(
    await api.POST("/inspections", {
      params: { query: { group: "line" }, header: { "Idempotency-Key": crypto.randomUUID() } },
      body: csv,
      bodySerializer: (table) => table,
    }),
  );
  const { model } = answer(await api.POST("/fit", { body: { section_id: section } }));
  const due = answer(await api.POST("/next-intervention", { body: { section_id: section } }));
  const costs = { replacement_cost: 4000, downtime_cost: 300 };
  // A model in a response is valid in a request as it stands.
  const policy = answer(await api.POST("/block-policy", { body: { model, thresholds, ...costs } }));
  return [due.due_date, policy.period];
}

export async function changes(cursor?: string): Promise<[Schemas["ScheduleItem"][], string]> {
  const page = answer(await api.GET("/schedule/changes", { params: { query: { cursor } } }));
  return [page.items, page.resume_cursor];
}

export async function mistakes(): Promise<number> {
  // @ts-expect-error: there is no such method.
  await api.POST("/fit", { body: { method: "em3" } });
  // @ts-expect-error: the costs are required.
  await api.POST("/block-policy", { body: { section_id: "a" } });
  // @ts-expect-error: tau is null where no date can be given.
  return answer(await api.POST("/next-intervention", { body: { section_id: "a" } })).tau;
}
