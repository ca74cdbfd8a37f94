<reference id="options" xml:lang="en">
  <title>Options of <cmdname>loom</cmdname></title>
  <abstract><shortdesc>What the command takes.</shortdesc></abstract>
  <refbody>
    <refsyn>
      <syntaxdiagram><groupseq><kwd>loom</kwd><var importance="optional">file</var></groupseq></syntaxdiagram>
    </refsyn>
    <section id="flags">
      <title>Flags</title>
      <parml compact="yes"><plentry><pt><option>-w</option></pt><pd>Winds the warp.</pd></plentry></parml>
      <ul><li>One<fn callout="*">Or none.</fn></li><li status="new">Two</li></ul>
      <dl><dlentry><dt>weft</dt><dd>The crossing thread.</dd></dlentry></dl>
    </section>
    <properties keycol="1">
      <prophead><proptypehd>Kind</proptypehd><propvaluehd>Count</propvaluehd></prophead>
      <property><proptype>warp</proptype><propvalue>40</propvalue><propdesc>Lengthwise</propdesc></property>
    </properties>
    <table frame="topbot" rowheader="firstcol">
      <title>Weaves</title>
      <tgroup cols="2" align="left">
        <colspec colname="kind" colnum="1"/>
        <tbody><row valign="top"><entry colname="kind">twill</entry><entry morerows="0">2/2</entry></row></tbody>
      </tgroup>
    </table>
  </refbody>
  <reference id="status"><title>Exit status</title></reference>
</reference>
