<task id="thread" xml:lang="en-GB">
  <title>Threading the loom</title>
  <shortdesc>Put the <term>warp</term> on the <keyword>beam</keyword>.</shortdesc>
  <prolog>
    <author type="creator">The Loom project</author>
    <critdates><created date="2024-03-01"/><revised modified="2024-04-01"/></critdates>
    <metadata><audience type="user" experiencelevel="novice"/><keywords><indexterm>warp<index-see>thread</index-see></indexterm></keywords></metadata>
  </prolog>
  <taskbody>
    <prereq>You need <b>forty</b> threads.</prereq>
    <context><p translate="no" dir="ltr">The loom is <i>idle</i>.</p><note type="caution">Mind the shuttle.</note></context>
    <steps>
      <step importance="required">
        <cmd>Choose <menucascade><uicontrol>Loom</uicontrol><uicontrol>Thread</uicontrol></menucascade>.</cmd>
        <choices><choice>By hand</choice><choice>By hook</choice></choices>
        <stepresult>The <wintitle>Warp</wintitle> window opens.</stepresult>
      </step>
      <step id="wind">
        <cmd>Run <cmdname>loom</cmdname>.</cmd>
        <info><codeblock xml:space="preserve" scale="90">loom --wind</codeblock></info>
        <substeps><substep importance="optional"><cmd>Count the turns.</cmd></substep></substeps>
      </step>
    </steps>
    <result><image href="warp.png" placement="break"><alt>A warp</alt></image></result>
    <postreq>See <xref href="weave.dita" scope="local" format="dita"/>.</postreq>
  </taskbody>
  <related-links><link href="https://example.org/" scope="external" role="friend"><linktext>The site</linktext></link></related-links>
</task>
