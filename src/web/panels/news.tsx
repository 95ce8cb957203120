import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { printable } from "../../formats/escape.js";
import { reading, stopReading } from "../files/opening.js";
import { Button } from "../parts/button.js";
import { forPage } from "../parts/words.js";
import { notice } from "../state/store.js";

const LEAST_SHOWN_MS = 4000;
const READING_MS_PER_LETTER = 50;

/** What is being read, or else the latest notice. */
export function News(): JSX.Element {
  const news = notice.value;
  const dismiss = (): void => {
    notice.value = undefined;
  };
  useEffect(() => {
    const timer = news && setTimeout(dismiss, LEAST_SHOWN_MS + READING_MS_PER_LETTER * news.text.length);
    return () => clearTimeout(timer);
  }, [news]);
  return (
    <div class="news" aria-live="polite">
      {reading.value ? (
        <p key="reading" class="slow">
          Reading {printable(reading.value)}… <Button icon="close" label="Stop reading" bare onClick={stopReading} />
        </p>
      ) : (
        news && (
          <p>
            {forPage(news.text)} <Button icon="close" label="Dismiss" bare onClick={dismiss} />
          </p>
        )
      )}
    </div>
  );
}
