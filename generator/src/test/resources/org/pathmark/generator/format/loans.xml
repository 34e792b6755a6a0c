<queries name="loans">
  <query>
    <metadata><selectivity>1</selectivity><shape>chain</shape></metadata>
    <head><var>?r</var><var>?s</var></head>
    <bodies>
      <body>
        <conjunct src="?r" trg="?s">
          <star><concat><symbol>borrows</symbol><symbol inverse="true">borrows</symbol></concat></star>
        </conjunct>
      </body>
    </bodies>
  </query>
  <query>
    <head><var>?b</var></head>
    <bodies>
      <body><conjunct src="?b" trg="café"><symbol>kept:at</symbol></conjunct></body>
      <body/>
      <body><conjunct src="Zoë B" trg="?b"><disj><symbol>borrows</symbol><concat/></disj></conjunct></body>
    </bodies>
  </query>
</queries>
