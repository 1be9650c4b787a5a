import "./editing.ts";
import "./keeping.ts";
import "./limits.ts";
