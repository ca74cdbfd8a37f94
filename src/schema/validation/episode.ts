import type { TypeDefinition } from '../components/complex-type.js';
import type { Schema } from '../components/schema.js';
import type { ReportFinding } from './assessment.js';
import { Findings } from './findings.js';
import { Frame } from './frame.js';
import { IdTable } from './id-table.js';
import type { Locator, ValidationOptions } from './options.js';
import { plansOf, TypePlan } from './plan.js';

/** What the parts of the validator share during one assessment episode. */
export class Episode {
  readonly findings: Findings;
  readonly report: ReportFinding;
  /** The frame above the validation root. */
  readonly top: Frame = new Frame(this, undefined);
  /** That of the innermost open element. */
  current: Frame = this.top;
  private readonly plans: Map<TypeDefinition, TypePlan>;
  private idTable: IdTable | undefined = undefined;

  constructor(
    readonly schema: Schema,
    readonly options: ValidationOptions,
    readonly locator: Locator,
  ) {
    this.findings = new Findings(options.maxErrors);
    this.report = this.findings.report.bind(this.findings);
    this.plans = plansOf(schema);
    this.top.listeners = options.listeners ?? [];
    this.top.wantsValues = this.top.listeners.some(({ ignoresValues }) => ignoresValues !== true);
  }

  /** Made when it is first wanted. Undefined where the rules of a whole document do not apply. */
  get ids(): IdTable | undefined {
    return this.options.checksIds === false ? undefined : (this.idTable ??= new IdTable(this.report));
  }

  /** Each validation root has a table of its own. */
  finishIds(): void {
    this.idTable?.finish();
    this.idTable = undefined;
  }

  planOf(type: TypeDefinition): TypePlan {
    let plan = this.plans.get(type);
    if (plan === undefined) this.plans.set(type, (plan = new TypePlan(type, this.schema)));
    return plan;
  }
}
