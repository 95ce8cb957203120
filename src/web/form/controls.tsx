// Labelled controls, each with room for an error beneath it.
import type { ComponentChildren, JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { sentence } from "../parts/words.js";

interface Labelled {
  label: string;
  /** The key that it sets, by which a message can lead to it. */
  name?: string;
  error?: string;
  /** Takes the whole row. */
  wide?: boolean;
}

function Field({
  label,
  error,
  wide,
  id,
  children,
}: Labelled & { id: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class={wide ? "field wide" : "field"}>
      {label && <label for={id}>{label}</label>}
      {children}
      {error && (
        <p id={`${id}-error`} class="error">
          {sentence(error)}
        </p>
      )}
    </div>
  );
}

const wiring = (id: string, { name, error }: Labelled) => ({
  id,
  name,
  "aria-invalid": Boolean(error),
  "aria-describedby": `${id}-unit ${id}-error`,
});

interface TextProps extends Labelled {
  text: string;
  unit?: string;
  placeholder?: string;
  /** Whether the text is only a default. */
  faint?: boolean;
  /** Called on Enter, or on leaving the field. It may refuse the text by returning why. */
  onCommit: ((text: string) => string | undefined) | ((text: string) => void);
}

export function TextField(props: TextProps): JSX.Element {
  const { text, unit, placeholder, faint, onCommit } = props;
  const id = useId();
  // What is being typed outlives a render, but not a change of the value beneath it.
  const [edit, setEdit] = useState<{ over: string; typed: string; refusal?: string }>();
  const draft = edit?.over === text ? edit : undefined;
  const error = draft?.refusal ?? props.error;
  const commit = (typed: string): void => {
    const refusal = typed === text ? undefined : onCommit(typed);
    setEdit(refusal ? { over: text, typed, refusal } : undefined);
  };
  return (
    <Field {...props} id={id} error={error}>
      <div class={faint && !draft ? "box faint" : "box"}>
        <input
          {...wiring(id, { ...props, error })}
          type="text"
          autocomplete="off"
          spellcheck={false}
          value={draft?.typed ?? text}
          placeholder={placeholder}
          data-typing={draft ? true : undefined}
          onInput={({ currentTarget }) => setEdit({ over: text, typed: currentTarget.value })}
          onChange={({ currentTarget }) => commit(currentTarget.value)}
        />
        {unit && <span id={`${id}-unit`}>{unit}</span>}
      </div>
    </Field>
  );
}

interface ChoiceProps<Value extends string> extends Labelled {
  value: Value;
  /** The words for each value. */
  choices: Record<Value, string>;
  onChoose: (value: Value) => void;
}

export function Choice<Value extends string>(props: ChoiceProps<Value>): JSX.Element {
  const id = useId();
  return (
    <Field {...props} id={id}>
      <select
        {...wiring(id, props)}
        value={props.value}
        onChange={({ currentTarget }) => props.onChoose(currentTarget.value as Value)}
      >
        {Object.entries<string>(props.choices).map(([value, words]) => (
          <option key={value} value={value}>
            {words}
          </option>
        ))}
      </select>
    </Field>
  );
}

export function Check(props: Labelled & { on: boolean; onToggle: (on: boolean) => void }): JSX.Element {
  const id = useId();
  return (
    <Field {...props} id={id} label="" wide>
      <label class="check">
        <input
          {...wiring(id, props)}
          type="checkbox"
          checked={props.on}
          onChange={({ currentTarget }) => props.onToggle(currentTarget.checked)}
        />
        {props.label}
      </label>
    </Field>
  );
}
