(: What each customer has spent. The where clause joins the orders to the customers, through a hash index. :)
declare variable $customers := doc("customers.xml")//customer;

declare option Q{http://www.w3.org/2010/xslt-xquery-serialization}indent "yes";

<report>{
  for $customer in $customers, $order in //order
  where $order/@customer = $customer/@id
  group by $name := string($customer/name)
  let $total := sum($order/xs:decimal(@amount))
  order by $total descending
  return <customer name="{$name}" orders="{count($order)}" total="{format-number($total, '0.00')}"/>
}</report>
