<?xml version="1.0" encoding="UTF-8"?>
<manual>
  <title>The loom</title>
  <para>Oil the bearings <emphasis>every week</emphasis>.</para>
  <para role="warning">Stop the motor <emphasis>first</emphasis>.</para>
</manual>
