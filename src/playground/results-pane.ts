// The results, and the notices about them, which stay in sight however far those are scrolled.
import { button } from "../report/view/dom.js";
import { plural } from "../report/view/format.js";
import type { Settings } from "../report/view/view.js";
import { jumpTo, showReport } from "../report/view/viewer.js";
import { downloadBar } from "./downloads.js";
import { type Input, sameInput } from "./input.js";
import type { Finished } from "./messages.js";
import { notify, part } from "./page.js";

export class ResultsPane {
  /** The view that the next results get. The runs of one problem share it. */
  private settings: Settings = {};
  private shown?: { input: Input; title: string; settings: Settings };

  /** For when another problem takes this one's place. The results stay until it has its own. */
  startAfresh(): void {
    this.settings = {};
  }

  show(finished: Finished, input: Input): void {
    const [{ content }, { settings }, output] = [finished, this, part("output")];
    const scrolled = this.shown?.settings === settings ? output.scrollTop : 0;
    this.shown = { input, title: content.title, settings };
    part("downloads").replaceChildren(downloadBar(finished, input));
    showReport(part("results"), content, settings);
    output.scrollTop = scrolled;
    const counts = Object.entries({ failure: content.failures.length, warning: content.warnings.length });
    const links = counts.flatMap(([noun, count]) => {
      const list = part("results").querySelector<HTMLElement>(`aside.${noun}`);
      return list
        ? [
            Object.assign(
              button(plural(count, noun), () => jumpTo(list)),
              { className: noun },
            ),
          ]
        : [];
    });
    notify("messages", ...(links.length ? ["These results have", ...links] : []));
  }

  /** Says whether the results are those of `input`. */
  compare(input: Input): void {
    const { shown } = this;
    const isOther = shown !== undefined && shown.settings !== this.settings;
    part("results").classList.toggle("earlier", isOther);
    if (isOther) notify("stale", `These are the results of an earlier input: ${shown.title}.`);
    else if (shown && !sameInput(shown.input, input))
      notify("stale", "The input has changed since these results. Run it again.");
    else notify("stale");
  }
}
