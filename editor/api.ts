import type { Catalogue, Font } from "../nodes/admin/wire";
import { t } from "./i18n";

const TIMEOUT = 20_000;

export class Refusal extends Error {
  constructor(
    message: string,
    /** The request does not apply to this display, which is no fault. */
    readonly skip: boolean,
  ) {
    super(message);
  }
}

/** Only `$.ajax` with a bare relative path carries the login and follows `httpAdminRoot`. */
export function request<Answer>(method: "GET" | "POST" | "DELETE", path: string, body?: object): Promise<Answer> {
  return new Promise((resolve, reject) =>
    $.ajax({
      url: `pole-display/${path}`,
      method,
      timeout: TIMEOUT,
      ...(body && { contentType: "application/json", data: JSON.stringify(body) }),
      success: (answer) => resolve(answer as Answer),
      error({ status, responseJSON: { error, skip } = {} }) {
        const fallback = t(status === 401 ? "error.forbidden" : "error.unreachable");
        reject(new Refusal(typeof error === "string" ? error : fallback, skip === true));
      },
    }),
  );
}

/** Something that is fetched once, and again only if that failed. */
class Resource<Value> {
  value: Value | undefined;
  private loading: Promise<void> | undefined;

  constructor(private readonly path: string) {}

  /** Never rejects: the dialogs still work without it, with typed values in place of lists. */
  load(): Promise<void> {
    return (this.loading ??= request<Value>("GET", this.path).then(
      (value) => void (this.value = value),
      () => (this.loading = undefined),
    ));
  }
}

export const catalogue = new Resource<Catalogue>("catalogue");
export const font = new Resource<Font>("font");
