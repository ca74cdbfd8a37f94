<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE refentry PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd" [
<!ENTITY % names SYSTEM "names.ent">
%names;
]>
<refentry id="retter">
  <refentryinfo><date>2024-03-01</date>&product;<corpauthor>&mill;</corpauthor></refentryinfo>
  <refmeta><refentrytitle>retter</refentrytitle><manvolnum>1</manvolnum><refmiscinfo class="version">&release;</refmiscinfo></refmeta>
  <refnamediv><refname>retter</refname><refname>unret</refname><refpurpose>plan the soaking of stalks</refpurpose></refnamediv>
  <refsynopsisdiv>
    <cmdsynopsis>
      <command>retter</command>
      <group><arg choice="plain">-q</arg><arg choice="plain">--days <replaceable>n</replaceable></arg></group>
      <arg choice="req" rep="repeat"><replaceable>pond</replaceable></arg>
    </cmdsynopsis>
    <funcsynopsis>
      <funcprototype><funcdef>int <function>ret</function></funcdef><paramdef>char *<parameter>pond</parameter></paramdef><varargs/></funcprototype>
    </funcsynopsis>
  </refsynopsisdiv>
  <refsect1>
    <title>Description</title>
    <para>Reads <filename>.retterrc</filename> &mdash; a back\slash, a 'quote', &copy; and café are kept.</para>
    <variablelist>
      <varlistentry><term><option>-q</option></term><listitem><para>Is quiet.<footnote><para>Almost.</para></footnote></para></listitem></varlistentry>
    </variablelist>
    <screen><prompt>$</prompt> <userinput>retter north</userinput>
.ready in 12 days</screen>
    <table><title>Exit status</title>
      <tgroup cols="2"><tbody><row><entry>0</entry><entry morerows="1">done</entry></row><row><entry>1</entry></row></tbody></tgroup>
    </table>
    <refsect2><title>See also</title>
      <para><citerefentry><refentrytitle>spin</refentrytitle><manvolnum>8</manvolnum></citerefentry>,
        <ulink url="https://example.org/retter">the home page</ulink></para>
      <note><para>Ponds smell.</para></note>
    </refsect2>
  </refsect1>
</refentry>
