// How the reader has set a report: its switches, choices, open parts and colours. They outlast the elements that show
// them, so that a new run, the browser's Back and the printed copy all look as the page did.

/** Plain data, by the place and the name of each control. Only what the reader has changed is in it, and the colours. */
export type Settings = Record<string, unknown>;

export interface Setting<T> {
  value: T;
}

interface Page {
  settings: Settings;
  /** Whether it is laid out for paper, where nothing scrolls or can be clicked. */
  paper: boolean;
  figures: { fit(): void }[];
}

export class View {
  private constructor(
    private readonly page: Page,
    private readonly place: string,
  ) {}

  static of(settings: Settings, paper: boolean = false): View {
    return new View({ settings, paper, figures: [] }, "");
  }

  get paper(): boolean {
    return this.page.paper;
  }

  get figures(): Page["figures"] {
    return this.page.figures;
  }

  /** The whole report, from any part of it. */
  get root(): View {
    return new View(this.page, "");
  }

  within(name: string): View {
    return new View(this.page, `${this.place}/${name}`);
  }

  /** Its value is `usual` until one is set. */
  setting<T>(name: string, usual: T): Setting<T> {
    const [{ settings }, key] = [this.page, `${this.place}/${name}`];
    return {
      get value(): T {
        return typeof settings[key] === typeof usual ? (settings[key] as T) : usual;
      },
      set value(value: T) {
        settings[key] = value;
      },
    };
  }
}
