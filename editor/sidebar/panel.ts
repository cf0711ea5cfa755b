import { messageOf } from "../../lib/common/errors";
import type { News, NewsRequest, RosterEntry } from "../../nodes/admin/wire";
import { div, el, say } from "../dom";
import { tSidebar as t } from "../i18n";
import { Card } from "./card";
import { Feed, type Reader } from "./feed";
import { GroupFilter } from "./group-filter";

const byName = new Intl.Collator(undefined, { numeric: true });

/** Every running display. Only those scrolled into view are fetched and drawn. */
export class Panel implements Reader {
  private readonly filter = el("input", { type: "search", placeholder: t("filter"), ariaLabel: t("filter") });
  private readonly group = new GroupFilter(() => this.sift());
  private readonly count = el("span", { className: "pole-hint" });
  private readonly notice = el("p", { className: "pole-notice", hidden: true });
  private readonly list = div("pole-cards");
  private readonly toolbar = div("pole-inline pole-toolbar", this.filter, this.group.element, this.count);
  readonly element = div("pole-sidebar", this.toolbar, this.notice, this.list);

  private cards = new Map<string, Card>();
  private readonly inView = new Set<Element>();
  private readonly observer = new IntersectionObserver((entries) => this.moved(entries));
  private readonly feed = new Feed(this);
  private roster: number | undefined;

  constructor() {
    this.observer.observe(this.element);
    this.filter.oninput = () => this.sift();
    RED.events.on("login", this.startAfresh);
  }

  stop(): void {
    this.feed.stop();
    RED.events.off("login", this.startAfresh);
    this.observer.disconnect();
  }

  known(): NewsRequest | undefined {
    if (!this.inView.has(this.element)) return undefined;
    const versions = this.visible().map(({ id, version, moving }) => [id, moving ? 0 : version] as const);
    return { roster: this.roster, displays: Object.fromEntries(versions) };
  }

  read({ roster, displays }: News): boolean {
    if (roster) {
      this.roster = roster.version;
      this.enrol(roster.entries);
    }
    for (const view of displays) {
      const card = this.cards.get(view.id);
      if (card && this.inView.has(card.element)) card.show(view);
    }
    return this.visible().some(({ moving }) => moving);
  }

  failed(error: unknown): void {
    // Asking for the roster afresh also takes this notice away.
    this.roster = undefined;
    say(this.notice, messageOf(error));
    say(this.count);
    for (const card of this.cards.values()) card.doubt();
  }

  /** Another user may be allowed more. */
  private readonly startAfresh = (): void => {
    this.roster = undefined;
    this.feed.ask();
  };

  private visible(): Card[] {
    return [...this.cards.values()].filter(({ element }) => this.inView.has(element));
  }

  private moved(entries: readonly IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of entries) this.inView[isIntersecting ? "add" : "delete"](target);
    for (const card of this.cards.values()) if (card.version && !this.inView.has(card.element)) card.forget();
    this.feed.ask();
  }

  private enrol(entries: RosterEntry[]): void {
    const before = this.cards;
    this.cards = new Map();
    for (const entry of entries.sort((a, b) => byName.compare(a.name, b.name))) {
      const card = before.get(entry.id) ?? new Card(entry.id);
      card.describe(entry);
      this.cards.set(entry.id, card);
      this.observer.observe(card.element);
    }
    for (const { id, element } of before.values()) {
      if (this.cards.has(id)) continue;
      this.observer.unobserve(element);
      this.inView.delete(element);
      element.remove();
    }
    // A card that is moved loses the focus, so those in their place are left alone.
    [...this.cards.values()].forEach(({ element }, index) => {
      if (this.list.children[index] !== element) this.list.insertBefore(element, this.list.children[index] ?? null);
    });
    const connected = entries.filter(({ state }) => state === "connected").length;
    say(this.count, entries.length > 0 ? t("connected", { connected, total: entries.length }) : "");
    this.group.offer(entries, byName);
    this.toolbar.hidden = entries.length < 2 && this.filter.value === "";
    this.sift();
  }

  private sift(): void {
    const cards = [...this.cards.values()];
    for (const card of cards) card.element.hidden = !card.matches(this.filter.value, this.group.chosen);
    say(this.notice, cards.length === 0 ? t("none") : cards.every(({ element }) => element.hidden) ? t("noMatch") : "");
  }
}
