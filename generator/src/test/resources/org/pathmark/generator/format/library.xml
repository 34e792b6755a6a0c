<generator name="library">
  <graph><nodes>1000</nodes></graph>
  <graph><nodes>2000</nodes></graph>
  <predicates>
    <size>2</size>
    <alias symbol="0">borrows</alias>
    <alias symbol="1">keptAt</alias>
  </predicates>
  <types>
    <size>3</size>
    <alias type="0">réader</alias><proportion type="0">0.6</proportion>
    <alias type="1">book</alias><proportion type="1">0.4</proportion>
    <alias type="2">branch</alias><fixed type="2">12</fixed>
  </types>
  <schema>
    <source type="0">
      <target type="1" symbol="0" multiplicity="+" edge_type="0">
        <indistribution type="normal"><mu>1.5</mu><sigma>0.5</sigma></indistribution>
        <outdistribution type="zipfian"><alpha>2.5</alpha><n>40</n></outdistribution>
      </target>
    </source>
    <source type="1">
      <target type="2" symbol="1" multiplicity="1"/>
    </source>
  </schema>
  <workload id="0" size="6">
    <size><conjuncts min="1" max="2"/><disjuncts min="1" max="1"/><length min="1" max="3"/></size>
    <multiplicity star="0.25"/>
    <arity min="2" max="2"/>
    <selectivity constant="1" linear="true" quadratic="0"/>
    <type chain="3" star="0" cycle="0" starchain="1"/>
  </workload>
</generator>
