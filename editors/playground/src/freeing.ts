// Python frees a chain of objects by recursion, and puts the rest aside when its stack runs low.
// Under WebAssembly it cannot see the stack that runs low, so freeing a list of some hundred
// elements ends the runtime. Told that its stack is always low, it puts every container aside,
// and a loop frees them later. The core has no finaliser that must run at once.
import type { PyodideAPI } from "pyodide";

/** Of CPython's C interface, and Emscripten's. */
interface Exports {
  _PyThreadState_Get(): number;
  _PyUnstable_ThreadState_SetStackProtection(thread: number, start: number, size: number): number;
  __PyTrash_thread_destroy_chain(thread: number): void;
  _emscripten_stack_get_base(): number;
}

const MEGABYTE = 2 ** 20;

/** Returns the function that frees what has been put aside. */
export function deferFreeing(python: PyodideAPI): () => void {
  const c = (python as unknown as { _module: Exports })._module;
  const thread = c._PyThreadState_Get();
  // The stack grows down from its base, so all of it is below these bounds.
  const start = c._emscripten_stack_get_base() + MEGABYTE;
  c._PyUnstable_ThreadState_SetStackProtection(thread, start, MEGABYTE);
  return () => c.__PyTrash_thread_destroy_chain(thread);
}
