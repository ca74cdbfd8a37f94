<?xml version="1.0" encoding="ISO-8859-1"?>
<chapter id="spinning">
  <?dbhtml filename="yarn.html" dir="mill"?>
  <title>Spinning with &product;</title>
  <section>
    <title>Yarn</title>
    <indexterm id="yarn" class="startofrange"><primary>yarn</primary></indexterm>
    <example>
      <title>Counting twists</title>
      <programlisting language="c"><![CDATA[if (twists < 3 && length > 0)]]> <co id="few"/>
	spin(<replaceable>bobbin</replaceable>); <lineannotation>once more</lineannotation></programlisting>
      <calloutlist><callout arearefs="few"><para>Too few.</para></callout></calloutlist>
    </example>
    <orderedlist numeration="lowerroman">
      <listitem><para>Card.</para><itemizedlist spacing="compact"><listitem><para>Twice.</para></listitem></itemizedlist></listitem>
      <listitem override="7"><para>Draw; see <ulink url="https://example.org/a b?x=1&amp;y=2"/>.</para></listitem>
    </orderedlist>
    <variablelist>
      <?dbfo list-presentation="list" term-width="25%"?>
      <varlistentry><term>warp</term><term>end</term><listitem><para>Runs along.</para></listitem></varlistentry>
    </variablelist>
    <simplelist type="vert" columns="2"><member>hessian</member><member>sacking</member><member>twine</member></simplelist>
    <literallayout>Over one,
   under one.</literallayout>
    <sidebar><title>Cost</title><para>&pound;3 or &euro;4, from <email>mill@example.org</email>.</para></sidebar>
    <indexterm startref="yarn" class="endofrange"/>
  </section>
</chapter>
