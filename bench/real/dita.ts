const TOPICS = 20;

/** What the DTD would supply, and DITA-OT's preprocessing writes out: the types that an element specializes. */
const CLASSES: Record<string, string | undefined> = {
  task: '- topic/topic task/task ',
  taskbody: '- topic/body task/taskbody ',
  context: '- topic/section task/context ',
  steps: '- topic/ol task/steps ',
  step: '- topic/li task/step ',
  cmd: '- topic/ph task/cmd ',
  info: '- topic/itemgroup task/info ',
  b: '+ topic/ph hi-d/b ',
  i: '+ topic/ph hi-d/i ',
  codeph: '+ topic/ph pr-d/codeph ',
  codeblock: '+ topic/pre pr-d/codeblock ',
  uicontrol: '+ topic/ph ui-d/uicontrol ',
  filepath: '+ topic/ph sw-d/filepath ',
};

function repeat(count: number, make: (i: number) => string): string {
  return Array.from({ length: count }, (_, i) => make(i + 1)).join('\n');
}

function paragraph(n: number): string {
  return `<p>Pump ${n} is <b>primed</b> by <codeph>prime(${n})</codeph>, and <i>only</i> then may it run.
See <xref href="https://example.org/pumps/${n}" scope="external" format="html">its data sheet</xref>.</p>`;
}

function topic(n: number): string {
  const row = (i: number): string => `<row>${repeat(3, (j) => `<entry colname="c${j}">${n * i + j}</entry>`)}</row>`;
  return `<topic id="t${n}"><title>Pump ${n}</title><shortdesc>What pump ${n} does.</shortdesc><body>
<section id="s${n}"><title>Overview</title>${repeat(3, paragraph)}<note type="caution">It gets hot.</note></section>
<ul>${repeat(4, (i) => `<li>Part <keyword>${i}</keyword></li>`)}</ul>
<dl>${repeat(2, (i) => `<dlentry><dt>Valve ${i}</dt><dd>Lets water in.</dd></dlentry>`)}</dl>
<table><title>Pressures</title><tgroup cols="3">${repeat(3, (j) => `<colspec colname="c${j}" colnum="${j}"/>`)}
<thead>${row(0)}</thead><tbody>${repeat(4, row)}</tbody></tgroup></table>
<codeblock>start(${n});</codeblock></body></topic>`;
}

function task(n: number): string {
  const step = (i: number): string =>
    `<step><cmd>Press <uicontrol>Start ${i}</uicontrol>.</cmd><info>It logs to <filepath>pump.log</filepath>.</info></step>`;
  return `<task id="t${n}"><title>Starting pump ${n}</title>
<taskbody><context>${paragraph(n)}</context><steps>${repeat(5, step)}</steps></taskbody></task>`;
}

/** A manual of topics and tasks, as it reaches DITA-OT's stylesheets. */
export function generateManual(): string {
  const topics = repeat(TOPICS, (n) => (n % 2 === 0 ? task(n) : topic(n)));
  return `<topic id="manual" xml:lang="en-us"><title>Pumps</title>\n${topics}</topic>`.replace(
    /<(\w+)/g,
    (tag, name: string) => `${tag} class="${CLASSES[name] ?? `- topic/${name} `}"`,
  );
}
