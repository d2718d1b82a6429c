create table book(code int primary key, title varchar(40) not null, price decimal(6, 2));
create table loan(book int references book(code), reader varchar(20), due date);
create index by_reader on loan(reader);
insert into book values (1, 'Emma', 7.50), (2, 'Ulysses', 12.00), (3, 'Walden', 5.25);
insert into loan values (1, 'ada', date '2020-03-01'), (2, 'ada', date '2020-04-01'), (2, 'bo', null);
update book set price = price * 2 where title like 'W%';
select reader, sum(price), max(due) from loan left join book on book = code group by reader having count(*) > 0 order by reader desc;
select upper(title) from book where code not in (select book from loan);
delete from loan where due is null
