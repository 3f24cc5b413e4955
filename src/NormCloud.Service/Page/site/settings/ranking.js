import { button, el, fill, hint } from '../common/dom.js';

/** Puts values in order, with ties, by buttons that work from a keyboard and on a phone. */
export class Ranking {
  #list = el('ol', { className: 'ranking' });
  #changed;

  /**
   * A tied value shares the rank of the one above it.
   * @type {{name: string, tied: boolean}[]}
   */
  #values = [];

  element = el('div', {}, this.#list, hint('Each counts for more than all below it together. The = button makes a tie.'));

  /** @param {() => void} changed */
  constructor(changed) {
    this.#changed = changed;
  }

  get ranks() {
    /** @type {string[][]} */
    const ranks = [];
    for (const { name, tied } of this.#values) {
      if (tied) {
        ranks.at(-1)?.push(name);
      } else {
        ranks.push([name]);
      }
    }

    return ranks;
  }

  set ranks(ranks) {
    if (JSON.stringify(ranks) !== JSON.stringify(this.ranks)) {
      this.#values = ranks.flatMap((rank) => rank.map((name, at) => ({ name, tied: at > 0 })));
      this.#draw();
    }
  }

  #draw() {
    let rank = 0;
    fill(this.#list, ...this.#values.map((value, at) => {
      const top = String(at === 0);
      const bottom = String(at === this.#values.length - 1);
      return el('li', {},
        el('span', { className: 'rank' }, value.tied ? `${rank}=` : `${++rank}.`),
        el('span', { className: 'name' }, value.name),
        button('↑', () => this.#move(at, at - 1), { name: 'up', ariaLabel: `Move ${value.name} up`, ariaDisabled: top }),
        button('↓', () => this.#move(at, at + 1), { name: 'down', ariaLabel: `Move ${value.name} down`, ariaDisabled: bottom }),
        button('=', () => this.#tie(at), {
          name: 'tie',
          ariaLabel: `Tie ${value.name} with the one above`,
          ariaPressed: String(value.tied),
          ariaDisabled: top,
        }));
    }));
  }

  /**
   * The names change places and the ties stay where they are.
   * @param {number} from
   * @param {number} to
   */
  #move(from, to) {
    const [one, other] = [this.#values[from], this.#values[to]];
    if (one && other) {
      [one.name, other.name] = [other.name, one.name];
      this.#edited(to, to < from ? 'up' : 'down');
    }
  }

  /** @param {number} at */
  #tie(at) {
    const value = this.#values[at];
    if (value && at > 0) {
      value.tied = !value.tied;
      this.#edited(at, 'tie');
    }
  }

  /**
   * @param {number} at
   * @param {string} control The button that keeps the focus.
   */
  #edited(at, control) {
    this.#draw();
    /** @type {HTMLElement | null | undefined} */ (this.#list.children[at]?.querySelector(`[name=${control}]`))?.focus();
    this.#changed();
  }
}
