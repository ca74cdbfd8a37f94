<book xmlns="http://docbook.org/ns/docbook" xmlns:xl="http://www.w3.org/1999/xlink" version="5.0" xml:lang="en">
  <info>
    <title>Weaving with Loom</title>
    <author><orgname>The Loom project</orgname></author>
    <copyright><year>2024</year><holder>The Loom project</holder></copyright>
    <revhistory><revision><revnumber>2</revnumber><date>2024-03-01</date></revision></revhistory>
  </info>
  <chapter xml:id="weaving" status="draft">
    <title>Weaving</title>
    <para>See <xref linkend="loom"/> and <link xl:href="https://example.org/">the site</link>.<footnote><para>Or <quote>not</quote>.</para></footnote></para>
    <section xml:id="warp" revisionflag="added">
      <title>The warp</title>
      <orderedlist numeration="loweralpha" spacing="compact">
        <listitem><para>Wind it.<indexterm significance="preferred"><primary>warp</primary><secondary>winding</secondary></indexterm></para></listitem>
        <listitem override="4"><para>Press <keycombo action="simul"><keycap>Ctrl</keycap><keycap>W</keycap></keycombo>.</para></listitem>
      </orderedlist>
      <table frame="all">
        <title>Threads</title>
        <tgroup cols="2">
          <colspec colnum="1" colwidth="1*" align="left"/>
          <thead><row><entry>Kind</entry><entry>Count</entry></row></thead>
          <tbody><row><entry morerows="0">warp</entry><entry valign="top">40</entry></row></tbody>
        </tgroup>
      </table>
      <figure>
        <title>A twill</title>
        <mediaobject><imageobject><imagedata fileref="twill.svg" scale="50"/></imageobject></mediaobject>
      </figure>
      <programlisting language="sh" linenumbering="numbered" startinglinenumber="3">loom <replaceable>file</replaceable></programlisting>
      <warning><para>Mind the <emphasis role="bold">shuttle</emphasis>.</para></warning>
    </section>
  </chapter>
  <reference>
    <title>Commands</title>
    <refentry xml:id="loom">
      <refmeta><refentrytitle>loom</refentrytitle><manvolnum>1</manvolnum></refmeta>
      <refnamediv><refname>loom</refname><refpurpose>weaves a cloth</refpurpose></refnamediv>
      <refsynopsisdiv><cmdsynopsis><command>loom</command><arg choice="opt" rep="repeat">file</arg></cmdsynopsis></refsynopsisdiv>
      <refsection><title>Details</title><para>It follows <xref linkend="warp"/>.</para></refsection>
    </refentry>
  </reference>
  <index/>
</book>
