<?xml version="1.0" encoding="UTF-8"?>
<book title="From field to fibre">
  <chapter id="growing" title="Growing">Jute wants warmth and standing water.</chapter>
  <chapter id="spinning" title="Spinning">The fibre is carded, drawn and twisted.</chapter>
</book>
