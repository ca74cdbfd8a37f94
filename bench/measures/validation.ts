import { rmSync, statSync } from 'node:fs';
import { runWithPeak } from '../commands.js';
import { Engine } from '../engines.js';
import { recordsIn, writeRecords } from '../generate.js';
import { figure, printFault, printHeading, printRow } from '../report.js';
import { juteCommand, scratch, type Settings } from '../setup.js';
import { takeTurns } from '../statistics.js';
import { race } from './warm.js';

/** For the records of generate.ts. It has no identity constraint and no ID, whose tables grow with the document. */
export const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="records"><xs:complexType><xs:sequence>
    <xs:element name="record" type="Record" maxOccurs="unbounded"/>
  </xs:sequence></xs:complexType></xs:element>
  <xs:complexType name="Record">
    <xs:sequence>
      <xs:element name="name" type="Name"/>
      <xs:element name="amount" type="Amount"/>
      <xs:element name="note" type="xs:string" minOccurs="0"/>
    </xs:sequence>
    <xs:attribute name="id" type="Key" use="required"/>
    <xs:attribute name="ref" type="Key"/>
    <xs:attribute name="group" type="xs:NCName"/>
  </xs:complexType>
  <xs:complexType name="Amount"><xs:simpleContent><xs:extension base="Money">
    <xs:attribute name="currency" type="Currency" use="required"/>
  </xs:extension></xs:simpleContent></xs:complexType>
  <xs:simpleType name="Key"><xs:restriction base="xs:string"><xs:pattern value="r[0-9]+"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Name"><xs:restriction base="xs:token"><xs:maxLength value="40"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Money"><xs:restriction base="xs:decimal">
    <xs:minInclusive value="0"/><xs:fractionDigits value="2"/>
  </xs:restriction></xs:simpleType>
  <xs:simpleType name="Currency"><xs:restriction base="xs:token">
    <xs:enumeration value="EUR"/><xs:enumeration value="GBP"/><xs:enumeration value="USD"/>
  </xs:restriction></xs:simpleType>
</xs:schema>
`;

const INVALID = '<records><record id="r1"><name/><amount currency="EUR">-1</amount></record></records>';

/** Validation against XSD: a large document by the command, and small ones in a warm process. */
export async function measureValidation(settings: Settings): Promise<void> {
  const schema = scratch('records.xsd', SCHEMA);
  const source = scratch('records.xml');
  try {
    await measureStreamed(settings, schema, source);
    await measureSmall(settings, schema, source);
  } finally {
    rmSync(source, { force: true });
  }
}

/** A command fails, and so does the measure, unless it finds the document valid. */
async function measureStreamed({ megabytes, rounds }: Settings, schema: string, source: string): Promise<void> {
  writeRecords(source, recordsIn(megabytes));
  printHeading(`Validation of ${figure(statSync(source).size / 1e6)} MB with --stream, whole process`);
  const commands = { jute: [...juteCommand(), 'validate'], xmllint: ['xmllint'] };
  const peaks = [0, 0];
  const times = await takeTurns(
    Object.values(commands).map((command, i) => (): number => {
      const { time, peak } = runWithPeak([...command, '--noout', '--stream', '--schema', schema, source]);
      peaks[i] = Math.max(peaks[i], peak);
      return time / 1000;
    }),
    rounds,
  );
  printRow(['', 'seconds', 'x xmllint', 'peak MB']);
  Object.keys(commands).forEach((name, i) =>
    printRow([name, ...[times[i], times[i] / times[1], peaks[i] / 1e6].map(figure)]),
  );
}

async function measureSmall(settings: Settings, schema: string, source: string): Promise<void> {
  printHeading("Validation, warm: median milliseconds from bytes to verdict, then Jute's speed as a multiple");
  printRow(['document', 'jute', 'libxml2-wasm', 'x']);
  const engines = [new Engine('jute-xsd'), new Engine('libxml2-wasm')];
  const expectVerdict = async (wanted: string): Promise<void> => {
    for (const engine of engines) {
      if ((await engine.load(schema, source)) !== wanted) printFault(`${engine.name} does not find it ${wanted}`);
    }
  };
  try {
    scratch('records.xml', INVALID);
    await expectVerdict('invalid');
    for (const count of [5, 50]) {
      writeRecords(source, count);
      await expectVerdict('valid');
      const [ours, theirs] = Object.values(await race(engines, settings));
      printRow([`${figure(statSync(source).size / 1e3)} kB`, ...[ours, theirs, theirs / ours].map(figure)]);
    }
  } finally {
    for (const engine of engines) engine.close();
  }
}
