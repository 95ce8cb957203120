import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import { Button, type IconName } from "./button.js";

interface MenuProps {
  label: string;
  icon: IconName;
  primary?: boolean;
  children: ComponentChildren;
}

/** A popover, which the browser closes on Escape or a click outside. */
export function Menu({ label, icon, primary, children }: MenuProps): JSX.Element {
  const id = useId();
  const alignRight = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    const rightPx = innerWidth - currentTarget.getBoundingClientRect().right;
    document.getElementById(id)?.style.setProperty("--right", `${rightPx}px`);
  };
  return (
    <>
      <Button class={primary ? "primary" : "quiet"} label={label} icon={icon} popovertarget={id} onClick={alignRight} />
      <div id={id} class="menu" popover="auto">
        {children}
      </div>
    </>
  );
}

interface ItemProps {
  title: string;
  about: string;
  disabled?: boolean;
  onChoose: () => void;
}

export function MenuItem({ title, about, disabled, onChoose }: ItemProps): JSX.Element {
  const choose = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    currentTarget.closest<HTMLElement>("[popover]")?.hidePopover();
    onChoose();
  };
  return (
    <button type="button" disabled={disabled} onClick={choose}>
      <strong>{title}</strong> <small>{about}</small>
    </button>
  );
}
