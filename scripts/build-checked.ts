// Builds the kernels with their assertions on into build/checked, where vitest's mode `checked` finds them.
import { buildCheckedKernel } from "./build-kernel.js";

await buildCheckedKernel();
