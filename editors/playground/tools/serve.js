// Usage: node tools/serve.js PORT
import { serve } from "./site.js";

const port = Number(process.argv[2]);
try {
  console.log(`The playground is at ${(await serve(port)).url}  Ctrl-C stops it.`);
} catch (error) {
  console.error(
    `Cannot serve on port ${process.argv[2]}: ${error instanceof Error ? error.message : error}`,
  );
  process.exit(1);
}
