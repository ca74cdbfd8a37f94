<?xml version="1.0" encoding="UTF-8"?>
<article>
  <section title="Sowing">
    <para>Sow jute in spring, before the rains.</para>
  </section>
  <section>
    <para>The stems are ready in four months.</para>
  </section>
  <section title="Retting">
    <para>Soak them until the fibre comes loose.</para>
  </section>
</article>
