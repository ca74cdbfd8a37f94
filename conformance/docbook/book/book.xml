<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE book PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd" [
<!ENTITY % names SYSTEM "names.ent">
%names;
<!ENTITY spinning SYSTEM "spinning.xml">
]>
<book id="jute" lang="en" xmlns:xi="http://www.w3.org/2001/XInclude">
  <bookinfo>
    <title>From Stalk to Sack</title>
    <subtitle>A handbook for &product; &release;</subtitle>
    <corpauthor>&mill;</corpauthor>
    <copyright><year>2019</year><year>2020</year><year>2021</year><year>2024</year><holder>&mill;</holder></copyright>
    <legalnotice><para>This book is test data &mdash; the mill and its program are made up.</para></legalnotice>
    <revhistory>
      <revision><revnumber>&release;</revnumber><date>2024-03-01</date><revremark>Adds the index.</revremark></revision>
    </revhistory>
    <abstract><para>How fibre is grown, retted and spun&hellip;</para></abstract>
  </bookinfo>
  <preface id="preface">
    <title>Preface</title>
    <epigraph><attribution>A proverb</attribution><para>Slow water, strong thread.</para></epigraph>
    <para>Begin with <xref linkend="growing"/>, then read <link linkend="spinning">about spinning</link>.
      <xref linkend="yields" xrefstyle="select: label page"/> and <xref linkend="retter"/> are for look-up.</para>
  </preface>
  <part id="field">
    <title>The field and the mill</title>
    <partintro><para>Two trades, <quote>one <quote>golden</quote> fibre</quote>.</para></partintro>
    <chapter id="growing">
      <title>Growing<indexterm><primary>growing</primary></indexterm></title>
      <para>The plant<footnote id="species"><para><foreignphrase>Corchorus</foreignphrase>, of two species.</para></footnote>
        wants 24&ndash;37&nbsp;&deg;C and <emphasis role="bold">standing <emphasis>water</emphasis></emphasis>.<footnoteref linkend="species"/>
        <indexterm><primary>water</primary><secondary>standing</secondary></indexterm>
        <indexterm><primary>Water</primary><secondary>running</secondary><tertiary>slowly</tertiary></indexterm>
        <indexterm><primary sortas="etang">étang</primary><see>water</see></indexterm>
        <indexterm><primary>2-ply</primary><seealso>yarn</seealso></indexterm></para>
      <sect1 id="harvest">
        <title>Harvest</title>
        <para os="linux">On Linux, run <command>retter</command> <option>--plan</option> in <filename class="directory">/srv/field</filename>.</para>
        <para os="windows">On Windows, choose <menuchoice><guimenu>Field</guimenu><guimenuitem>Plan</guimenuitem></menuchoice>
          or press <keycombo><keycap>Ctrl</keycap><keycap>P</keycap></keycombo>.</para>
        <table id="yields" frame="all">
          <title>Yields</title>
          <tgroup cols="3">
            <colspec colname="a" colwidth="2*"/><colspec colname="b" colwidth="1.5*"/><colspec colname="c" colwidth="3cm" align="right"/>
            <spanspec spanname="rest" namest="b" nameend="c" align="center"/>
            <thead><row><entry>Soil</entry><entry spanname="rest">Tonnes</entry></row></thead>
            <tfoot><row><entry namest="a" nameend="b">All</entry><entry>7.1</entry></row></tfoot>
            <tbody>
              <row><entry morerows="1" valign="middle">Silt</entry><entry>wet</entry><entry>2.9<footnote><para>In a good year.</para></footnote></entry></row>
              <row><entry>dry</entry><entry>2.2</entry></row>
              <row><entry>Clay</entry><entry colname="c">2.0</entry></row>
            </tbody>
          </tgroup>
        </table>
        <informaltable><tr><th>Cut</th><td colspan="2">at flowering</td></tr></informaltable>
        <sect2>
          <title><glossterm linkend="retting">Retting</glossterm></title>
          <procedure>
            <title>To ret</title>
            <step><para>Bundle the stalks.</para>
              <substeps><step id="tie"><para>Tie them.</para></step><step><para>Trim them.</para></step></substeps></step>
            <step performance="optional"><para>Repeat <xref linkend="tie"/>.</para></step>
          </procedure>
          <warning><para>H<subscript>2</subscript>S forms over 10<superscript>2</superscript> hours <citation>Fibres</citation>.</para></warning>
          <figure id="pond"><title>A pond</title>
            <mediaobject>
              <imageobject><imagedata fileref="images/pond.png" width="80%" contentdepth="2in" align="center"/></imageobject>
              <textobject><phrase>Bundles under water</phrase></textobject>
            </mediaobject>
          </figure>
        </sect2>
      </sect1>
    </chapter>
    &spinning;
  </part>
  <reference id="commands">
    <title>Commands</title>
    <xi:include href="retter.xml"/>
  </reference>
  <appendix id="questions" lang="de">
    <title>Fragen</title>
    <qandaset defaultlabel="number">
      <qandaentry><question><para>Wie groß ist der Teich?</para></question><answer><para>Siehe <xref linkend="pond"/>.</para></answer></qandaentry>
    </qandaset>
    <programlisting><xi:include href="names.ent" parse="text"/></programlisting>
    <xi:include href="retter.xml" xpointer="xpointer(//refsect1[1]/para[1])"/>
  </appendix>
  <glossary>
    <glossentry id="retting"><glossterm>Retting</glossterm><glossdef><para>Rotting, on purpose.</para><glossseealso otherterm="bast"/></glossdef></glossentry>
    <glossentry id="bast"><glossterm>bast</glossterm><acronym>B</acronym><glossdef><para>The inner bark.</para></glossdef></glossentry>
    <glossentry><glossterm>Phloem</glossterm><glosssee otherterm="bast"/></glossentry>
  </glossary>
  <bibliography>
    <biblioentry><abbrev>Fibres</abbrev><corpauthor>&mill;</corpauthor><title>Fibres</title><pubdate>1998</pubdate></biblioentry>
    <bibliomixed><title>Sacks</title>, second edition.</bibliomixed>
  </bibliography>
  <index/>
</book>
