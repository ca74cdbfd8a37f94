<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE book [
<!ENTITY loom "<application xmlns='http://docbook.org/ns/docbook'>Loom</application>">
]>
<book xmlns="http://docbook.org/ns/docbook" xmlns:xl="http://www.w3.org/1999/xlink" xmlns:xi="http://www.w3.org/2001/XInclude" version="5.0" xml:lang="fr">
  <info><title>Le tissage avec &loom;</title><author><orgname>Bräunlich &amp; Søn</orgname></author><date>2024-03-01</date></info>
  <article xml:id="tissage">
    <title>Tissage</title>
    <section xml:id="armure">
      <title>L’armure</title>
      <para>Voir <xref linkend="loom"/> et <link xl:href="https://example.org/é">le site</link>.<footnote><para>Ou <quote>pas</quote>.</para></footnote>
        <indexterm><primary>écru</primary></indexterm><indexterm><primary>Armure</primary><secondary>toile</secondary></indexterm></para>
      <table><title>Fils</title>
        <tgroup cols="2"><colspec colwidth="1*"/><colspec colwidth="2*"/><tbody><row><entry>chaîne</entry><entry>40</entry></row></tbody></tgroup>
      </table>
      <programlisting><xi:include href="names.ent" parse="text"/></programlisting>
    </section>
  </article>
  <reference>
    <title>Commandes</title>
    <refentry xml:id="loom">
      <refmeta><refentrytitle>loom</refentrytitle><manvolnum>1</manvolnum></refmeta>
      <refnamediv><refname>loom</refname><refpurpose>tisse une toile</refpurpose></refnamediv>
      <refsection><title>Détails</title><para>&loom; suit <xref linkend="armure"/>.</para></refsection>
    </refentry>
  </reference>
  <index/>
</book>
