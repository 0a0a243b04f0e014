// Makes the models of problems that differ only in their values. Compiling a chemical system takes far longer than
// speciating a water, so consecutive problems with the same system share it.

import type { Model } from "../chemistry/model.js";
import { Cheproo } from "../cheproo.js";
import { checkPaths } from "../paths/path.js";
import { Faults } from "../problem/errors.js";
import type { Problem } from "../problem/problem.js";
import { validateProblem } from "../problem/validate.js";

export class Variants {
  private last?: Model;

  /** Checks a problem as `Cheproo.create` does. Its waters must name the same species as those of the problems before. */
  async model(problem: Problem): Promise<Model> {
    if (this.last?.problem.system !== problem.system) {
      this.last = (await Cheproo.create(problem)).model;
      return this.last;
    }
    validateProblem(problem, this.last.problem);
    const model = this.last.variant(problem);
    const faults = new Faults();
    model.check(faults);
    checkPaths(model, faults);
    faults.throwIfAny();
    this.last = model;
    return model;
  }
}
