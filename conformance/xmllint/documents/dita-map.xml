<map id="manual" xml:lang="en">
  <title>The <ph>Loom</ph> manual</title>
  <topicmeta>
    <copyright type="primary"><copyryear year="2024"/><copyrholder>The Loom project</copyrholder></copyright>
    <prodinfo><prodname>Loom</prodname><vrmlist><vrm version="2" release="1"/></vrmlist></prodinfo>
    <othermeta name="shelf" content="crafts" translate-content="no"/>
  </topicmeta>
  <keydef keys="site" href="https://example.org/" scope="external" format="html"/>
  <topichead navtitle="Tasks" collection-type="sequence">
    <topicref href="thread.dita" type="task" toc="yes" locktitle="yes">
      <topicmeta lockmeta="no"><navtitle>Threading</navtitle><shortdesc>The first step.</shortdesc></topicmeta>
      <topicref href="wind.dita" print="no" processing-role="normal"/>
    </topicref>
  </topichead>
  <topicgroup linking="sourceonly"><mapref href="more.ditamap"/></topicgroup>
  <anchor id="extras"/>
  <reltable>
    <relheader><relcolspec type="task"/><relcolspec type="reference"/></relheader>
    <relrow><relcell><topicref href="thread.dita"/></relcell><relcell><topicref href="options.dita"/></relcell></relrow>
  </reltable>
</map>
