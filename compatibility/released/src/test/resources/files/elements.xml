<config>
  <shop max-items="7">
    <hosts>a</hosts>
    <hosts>b</hosts>
  </shop>
  <note lang="en">Text &amp; more</note>
</config>
