export { Button, IconButton } from "./Button.tsx";
export { Dialog } from "./Dialog.tsx";
export { download } from "./download.ts";
export { Segments, Select, TextInput, Toggle, type Option } from "./fields.tsx";
export { ExportMenu, Menu, type MenuAction, type MenuItem } from "./Menu.tsx";
export { counted, formatNumber } from "./numbers.ts";
export { Empty, Panel, ToolbarSlot } from "./Panel.tsx";
export { attempt, messageOf, toast, Toasts } from "./toast.tsx";
export { useSize, type Size } from "./useSize.ts";
