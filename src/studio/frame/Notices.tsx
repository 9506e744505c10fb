import { X } from "lucide-react";
import type { ReactElement } from "react";
import { dismissNotice, useNotices } from "../state/index.ts";
import { attempt, Button, IconButton } from "../ui/index.ts";

const mostDetails = 200;

export function Notices(): ReactElement {
  const notices = useNotices();
  return (
    <div className="notices">
      {notices.map(({ topic, kind, message, details = [], action }) => (
        <div key={topic} className={`notice ${kind}`} role="alert">
          <div>
            {message}
            {details.length > 0 && (
              <ul tabIndex={0} aria-label="Details">
                {details.slice(0, mostDetails).map((detail, index) => (
                  <li key={index}>{detail}</li>
                ))}
                {details.length > mostDetails && <li>…and {details.length - mostDetails} more.</li>}
              </ul>
            )}
          </div>
          {action && <Button onClick={() => void attempt(action.run)}>{action.label}</Button>}
          <IconButton icon={X} label="Dismiss" onClick={() => dismissNotice(topic)} />
        </div>
      ))}
    </div>
  );
}
