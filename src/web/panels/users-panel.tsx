import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { printable } from "../../formats/escape.js";
import { numberText, unitsOf } from "../../formats/units.js";
import { countText } from "../../report/facts.js";
import { SourceNotes } from "../files/source-notes.js";
import { Button } from "../parts/button.js";

import { removeUsers } from "../state/actions.js";
import { faults, outcomes, shownPlan } from "../state/planning.js";
import { START, selected, sketch, type Target } from "../state/store.js";

const PAGE = 100;

function Row({ target, name, detail }: { target: Target; name: string; detail: string }): JSX.Element {
  return (
    <li>
      <button type="button" aria-current={selected.value === target} onClick={() => (selected.value = target)}>
        <span>{name}</span> <small>{detail}</small>
      </button>
    </li>
  );
}

function detailOf(id: string): string {
  if (faults.value.has(id)) return "✕ not served";
  const visit = outcomes.value.get(id)?.visit;
  return visit && shownPlan.value ? unitsOf(shownPlan.value.scenario).data.text(visit.link.deliveredBitsPerHz) : "";
}

export function UsersPanel(): JSX.Element {
  const [wanted, setWanted] = useState("");
  const [most, setMost] = useState(PAGE);
  const ids = sketch.value.users.map(({ id }) => id);
  const found = ids.filter((id) => id.toLowerCase().includes(wanted.trim().toLowerCase()));
  const faultsFirst = [...found.filter((id) => faults.value.has(id)), ...found.filter((id) => !faults.value.has(id))];
  return (
    <div class="users">
      <SourceNotes />
      <div class="box">
        <input
          type="search"
          aria-label="Find a user"
          placeholder={`Find among ${countText(ids.length, "user")}`}
          value={wanted}
          onInput={({ currentTarget }) => setWanted(currentTarget.value)}
        />
      </div>
      <ul class="list" aria-label="Users, with what each is delivered">
        {!wanted && <Row target={START} name="Start" detail="take-off point" />}
        {faultsFirst.slice(0, most).map((id) => (
          <Row key={id} target={id} name={printable(id)} detail={detailOf(id)} />
        ))}
      </ul>
      {wanted && found.length === 0 && <p class="hint">No user has that in its name.</p>}
      <div class="actions">
        {found.length > most && (
          <Button label={`Show more of the ${numberText(found.length)}`} onClick={() => setMost(2 * most)} />
        )}
        {found.length > 0 && (
          <Button
            icon="remove"
            label={`Remove ${countText(found.length, "user")}`}
            onClick={() => removeUsers(found)}
          />
        )}
      </div>
    </div>
  );
}
