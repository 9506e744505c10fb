import { Check, Copy, ExternalLink } from "lucide-react";
import { useRef, useState, type ReactElement } from "react";
import { useScreen } from "../frame/arrangement/screen.ts";
import { viewsInSight } from "../frame/views.ts";
import { showDialog, useDocument } from "../state/index.ts";
import { Button, counted, Dialog, Segments, Select, toast, Toggle } from "../ui/index.ts";
import { currentLink, usualEmbed } from "./links.ts";
import { iframeSnippet } from "./snippet.ts";
import "./share.css";

/** Characters from which mail and chat programs begin to cut links, and at which Chrome refuses them. */
const long = 2000;
const tooLong = 2 * 1024 * 1024;

export default function ShareDialog(): ReactElement {
  const [link] = useState(currentLink);
  const [form, setForm] = useState<"Link" | "Embed">("Link");
  const local = /^(localhost|127\.|\[::1\])/.test(location.hostname);
  return (
    <Dialog
      title="Share"
      description="The link itself holds the model, its sliders, the arrangement of the views and the time. Nothing is uploaded."
      onClose={() => showDialog()}
    >
      <div className="share">
        <Segments label="Form" value={form} options={["Link", "Embed"]} onChange={setForm} />
        {form === "Link" ? <Copyable label="Link" text={link} address={link} /> : <Embed link={link} />}
        {link.length > long && (
          <p className="notice warning">
            This link has {counted(link.length, "character")}.{" "}
            {link.length > tooLong ? "Most browsers will not open it" : "Some mail and chat programs will cut it"}; a
            file (Export, then Save the model) is safer.
          </p>
        )}
        {local && (
          <p className="muted">
            This studio runs on your own computer, so the link opens only where one runs at the same address. For anyone
            else, share from a studio on a web site.
          </p>
        )}
      </div>
    </Dialog>
  );
}

function Embed({ link }: { link: string }): ReactElement {
  const title = useDocument((state) => state.model?.title);
  const hasScene = useDocument((state) => state.model?.scene !== undefined);
  const { offered, wishes } = useScreen();
  const usual = hasScene ? ["scene", ...usualEmbed] : usualEmbed;
  const [chosen, setChosen] = useState<readonly string[]>(wishes.own ? viewsInSight() : usual);
  const [theme, setTheme] = useState("");
  const address = `${link}&embed=${chosen.join(",")}${theme && `&theme=${theme}`}`;
  return (
    <>
      <fieldset>
        <legend>Panels to show in your page</legend>
        {offered.map(({ id, title: name }) => (
          <Toggle
            key={id}
            label={name}
            checked={chosen.includes(id)}
            disabled={chosen.length === 1 && chosen[0] === id}
            onChange={(on) => setChosen(on ? [...chosen, id] : chosen.filter((each) => each !== id))}
          />
        ))}
      </fieldset>
      <Select
        label="Theme"
        value={theme}
        options={[
          { value: "", label: "As the reader's system" },
          { value: "light", label: "Light" },
          { value: "dark", label: "Dark" },
        ]}
        onChange={setTheme}
      />
      <Copyable label="HTML" text={iframeSnippet(address, title ?? "Hybrid automaton")} address={address} />
    </>
  );
}

function Copyable({ label, text, address }: { label: string; text: string; address: string }): ReactElement {
  const box = useRef<HTMLTextAreaElement>(null);
  const [copied, setCopied] = useState<string>();
  async function copy(): Promise<void> {
    box.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      toast("This browser does not let the page copy. The text is selected, so you can copy it yourself.");
    }
  }
  return (
    <>
      <textarea
        ref={box}
        className="input"
        aria-label={label}
        rows={4}
        readOnly
        value={text}
        onFocus={(event) => event.target.select()}
      />
      <div className="share-actions">
        <a className="button" href={address} target="_blank" rel="noreferrer">
          <ExternalLink aria-hidden />
          Try it
        </a>
        <Button variant="primary" icon={copied === text ? Check : Copy} data-autofocus onClick={() => void copy()}>
          {copied === text ? "Copied" : `Copy ${label === "Link" ? "link" : label}`}
        </Button>
      </div>
    </>
  );
}
